export default 'About us'
