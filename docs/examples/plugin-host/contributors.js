export function blog() {
  return {
    name: 'blog',
    api: { menuItems: () => [{ label: 'Blog', path: '/blog' }] },
    configResolved(config) {
      if (!config.plugins.some(({ name }) => name === 'menu')) {
        this.warn('Add menu() to plugins, or nothing links to the blog.')
      }
    },
  }
}

export function drafts() {
  return {
    name: 'drafts',
    api: {
      menuItems({ command }) {
        if (command === 'build') return []
        return [{ label: 'Drafts', path: '/drafts' }]
      },
    },
  }
}
