import { user as real } from './user.js'

export const user = { ...real, plan: 'pro' }
