export default (name = "world") => `hello, ${name}`
