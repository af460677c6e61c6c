export const user = { name: 'Ada', plan: 'free' }
