export const name = 'Rye'
