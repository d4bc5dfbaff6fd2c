import { price } from "@example/money"
import { createServer } from "node:http"

const port = Number(process.env["PORT"] ?? 4300)

createServer((_, response) => response.end(`Tea: ${price(450)}`)).listen(port, "127.0.0.1", () =>
  console.log(`Listening on http://127.0.0.1:${port}`),
)
