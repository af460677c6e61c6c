export default 'Open from 7 to 3'
