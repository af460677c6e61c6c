import { expect, test } from 'vitest'
import { CookieJar } from './cookies.ts'

test('a cookie goes to its own folder and below, the most specific first', () => {
  const jar = new CookieJar()
  jar.store('site=1; Path=/', '/shop/login')
  jar.store('shop=a%20b; HttpOnly', '/shop/login?next=/x/y')
  expect(jar.headerFor('/shop/cart?x=1')).toBe('shop=a%20b; site=1')
  expect(jar.headerFor('/shop')).toBe('shop=a%20b; site=1')
  expect(jar.headerFor('/shopping')).toBe('site=1')
})

test('a cookie can be replaced and removed', () => {
  const jar = new CookieJar()
  for (const header of ['a=1', 'a=2', 'b=1', 'c=1']) jar.store(header, '/')
  jar.store('b=; Max-Age=0', '/')
  jar.store('c=; Expires=Thu, 01 Jan 1970 00:00:00 GMT', '/')
  expect(jar.headerFor('/')).toBe('a=2')
})
