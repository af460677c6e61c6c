module.exports = {
  plugins: { tailwindcss: {}, autoprefixer: { overrideBrowserslist: ['safari 12'] } },
}
