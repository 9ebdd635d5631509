"""The yardstick for `validate`: a FastAPI route that only parses the same body."""

import os

import uvicorn
from fastapi import FastAPI
from pydantic import BaseModel

app = FastAPI()


class Validation(BaseModel):
    license_key: str
    machine_id: str


@app.post("/api/v1/{product}/validate")
async def validate(product: str, body: Validation) -> dict[str, bool]:
    return {"success": True}


if __name__ == "__main__":
    uvicorn.run(app, port=int(os.environ["HTTP_PORT"]), http="h11", access_log=False)
