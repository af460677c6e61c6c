export const release = 'First release'
