export default 'Green, black and oolong'
