export default 'Open'
