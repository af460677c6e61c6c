export const listFile = 'modules.txt'
