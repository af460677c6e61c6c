// TODO: greet the reader on the page
alert('Hello')
