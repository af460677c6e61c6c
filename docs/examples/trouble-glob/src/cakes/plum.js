export default 'Plum cake'
