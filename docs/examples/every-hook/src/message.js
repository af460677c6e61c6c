export const message = 'Every hook was asked.'
