const { waiting } = await (await fetch('/api/queue')).json()

document.querySelector('#app').textContent = `${waiting} in the queue`
