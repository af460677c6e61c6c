export default 'WHEN'
