export default 'Lemon tart'
