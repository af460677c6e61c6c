import { wholesale } from './prices.server.js'

export const priceOf = (item) => wholesale[item] * 2
