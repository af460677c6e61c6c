export default ['Rye', 'Spelt']
