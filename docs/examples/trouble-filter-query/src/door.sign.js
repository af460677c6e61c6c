export default 'We are open'
