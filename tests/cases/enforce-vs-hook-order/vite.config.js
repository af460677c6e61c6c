const step = (enforce, order) => {
  const name = `${enforce ?? 'none'}/${order ?? 'none'}`
  const handler = (code, id) =>
    id.endsWith('/trail.js') ? { code: `${code}\ntrail.push('${name}')`, map: null } : null
  return { name, enforce, transform: { order, handler } }
}

export default {
  plugins: [
    step('post'),
    step('pre', 'post'),
    step(),
    step('pre'),
    step('post', 'pre'),
    step(undefined, 'pre'),
  ],
}
