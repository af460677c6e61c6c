export const toLine = ([path, bread]) => `${bread.name}, from ${path}`
