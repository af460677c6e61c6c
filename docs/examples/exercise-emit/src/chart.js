export const chart = '▁▃▅▇'
