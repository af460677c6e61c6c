export default 'accented'
