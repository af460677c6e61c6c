export const names = []
