export const price = '12 CURRENCY'
