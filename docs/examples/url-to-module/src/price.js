export default 20
