"""/docs: the API's reference, drawn from its OpenAPI schema and needing no other host."""

import json
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Request, Response

from web.pages import page
from web.visit import Caller

router = APIRouter()

Schema = dict[str, Any]


@dataclass(frozen=True)
class Field:
    name: str
    kind: str
    required: bool
    note: str


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    summary: str
    takes: list[Field]
    gives: list[Field]
    refusals: dict[str, str]
    example: str


@router.get("/docs")
async def reference(request: Request, visit: Caller) -> Response:
    spec, topics = request.app.openapi(), dict[str, list[Route]]()
    for path, methods in spec["paths"].items():
        for method, operation in methods.items():
            route = _route(spec, method.upper(), path, operation, visit.desk.site)
            topics.setdefault(operation["tags"][0], []).append(route)
    return page(request, "reference.html", topics=topics)


def _route(spec: Schema, method: str, path: str, operation: Schema, site: str) -> Route:
    body = _content(spec, operation.get("requestBody", {}))
    reply = _content(spec, operation["responses"]["200"])
    parameters = operation.get("parameters", [])
    named = [
        Field(
            f"{p['name']} ({p['in']})", _kind(p["schema"]), p["required"], p.get("description", "")
        )
        for p in parameters
    ]
    return Route(
        method,
        path,
        operation.get("description", ""),
        takes=named + _fields(body),
        gives=_fields(_resolved(spec, reply["properties"].get("data", reply))),
        refusals={s: r["description"] for s, r in operation["responses"].items() if s != "200"},
        example=_curl(method, site + path, parameters, body, "security" in operation),
    )


def _curl(method: str, url: str, parameters: list[Schema], body: Schema, bearer: bool) -> str:
    for each in (each for each in parameters if each["required"]):
        value = _example(each["name"], each["schema"])
        in_path = each["in"] == "path"
        url = (
            url.replace(f"{{{each['name']}}}", str(value))
            if in_path
            else f"{url}?{each['name']}={value}"
        )
    lines = [f"curl -X {method} '{url}'"]
    lines += ['-H "Authorization: Bearer $TOKEN"'] if bearer else []
    shown = {
        name: _example(name, schema)
        for name, schema in body.get("properties", {}).items()
        if name in body.get("required", ()) or "examples" in json.dumps(schema)
    }
    lines += [f"--json '{json.dumps(shown, indent=2)}'"] if shown else []
    return " \\\n  ".join(lines)


def _example(name: str, schema: Schema) -> Any:
    for each in (schema, *schema.get("anyOf", ())):
        if each.get("examples"):
            return each["examples"][0]
    return 0 if schema.get("type") == "integer" else name.upper()


def _content(spec: Schema, message: Schema) -> Schema:
    return _resolved(spec, message.get("content", {}).get("application/json", {}).get("schema", {}))


def _resolved(spec: Schema, schema: Schema) -> Schema:
    name = schema.get("anyOf", [schema])[0].get("$ref", "").rpartition("/")[2]
    found: Schema = spec["components"]["schemas"].get(name, schema)
    return found


def _fields(schema: Schema) -> list[Field]:
    required = schema.get("required", ())
    fields = [
        Field(name, _kind(each), name in required, each.get("description", ""))
        for name, each in schema.get("properties", {}).items()
    ]
    return sorted(fields, key=lambda field: not field.required)


def _kind(schema: Schema) -> str:
    return " or ".join(each.get("type", "object") for each in schema.get("anyOf", [schema]))
