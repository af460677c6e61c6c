export const name = 'Spelt'
