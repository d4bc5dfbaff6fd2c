export default (text = "hello") => text.toUpperCase()
