export default {
  content: ['./index.html', './src/**/*.js'],
  theme: {
    extend: { colors: { brand: '#0f766e' } },
  },
}
