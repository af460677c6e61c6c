<template>
  <h2>Two loaves for one</h2>
</template>

<style>
h2 {
  padding: 1rem;
  background: teal;
  color: white;
}
</style>
