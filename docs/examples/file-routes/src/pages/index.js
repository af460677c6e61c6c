export default 'Welcome home'
