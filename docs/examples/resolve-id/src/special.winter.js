export default 'Gingerbread'
