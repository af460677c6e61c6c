import type { DefaultTheme } from 'vitepress'
import { escapeHtml } from '../markdown/html.ts'
import type { Section } from './outline.ts'

/** The theme shows these labels as HTML. */
function label(title: string): string {
  return escapeHtml(title).replace(/`([^`]+)`/g, '<code>$1</code>')
}

export function createSidebar(outline: Section[]): DefaultTheme.SidebarItem[] {
  return outline.map((section, index) => ({
    text: section.title,
    collapsed: index > 0,
    items: section.pages.map((page) => ({ text: label(page.title), link: page.link })),
  }))
}

export function createNav(outline: Section[]): DefaultTheme.NavItem[] {
  const firstIn = (folder: string): string | undefined =>
    outline.flatMap((section) => section.pages).find((page) => page.link.startsWith(folder))?.link
  const entry = (text: string, folder: string): DefaultTheme.NavItem[] => {
    const link = firstIn(folder)
    return link ? [{ text, link, activeMatch: `^${folder}` }] : []
  }
  return [
    ...entry('Guide', '/guide/'),
    ...entry('Reference', '/reference/'),
    { text: 'Playground', link: '/playground' },
  ]
}
