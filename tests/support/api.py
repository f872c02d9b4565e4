"""A client for the API that holds every answer to the OpenAPI document."""

import json
import re
from functools import cache
from uuid import uuid4

import jsonschema
from django.test import Client
from django.urls import resolve

from portal.api.pages import openapi
from portal.api.tokens import make_token
from portal.users.actors import actor_for

ROOT = "/api/v1/"


def token_for(user, **options):
    return make_token(actor=actor_for(user), user=user, name="Tests", **options)


def _as_json_schema(node):
    return {"anyOf": [{"type": "null"}, node]} if node.pop("nullable", None) is True else node


@cache
def _document():
    return json.loads(openapi(), object_hook=_as_json_schema)


def _conform(response, method, path):
    route = re.sub(r"<\w+:(\w+)>", r"{\1}", resolve(path).route)
    answers = _document()["paths"][f"/{route}"][method]["responses"]
    promised = answers["4XX" if response.status_code >= 400 else str(response.status_code)]
    for kind, content in promised.get("content", {}).items():
        assert response["Content-Type"].startswith(kind)
        if kind == "application/json":
            schema = content["schema"] | {"components": _document()["components"]}
            jsonschema.Draft4Validator(schema).validate(response.json())


class Api:
    """Each method returns the answer's JSON, and fails unless it has the status `expect`."""

    def __init__(self, user, account=None):
        self.client = Client(headers={"Authorization": f"Bearer {token_for(user)}"})
        self.prefix = f"{ROOT}accounts/{account.pk}/" if account else ROOT

    def send(self, method, path, expect=None, headers=None, **options):
        """A path that starts with a slash is from the API's root, and not from the account."""
        path = ROOT + path[1:] if path.startswith("/") else self.prefix + path
        response = self.last = getattr(self.client, method)(path, headers=headers, **options)
        body = response.getvalue()
        assert response.status_code in ([expect] if expect else [200, 201, 204]), body
        _conform(response, method, path)
        if response.get("Content-Type") != "application/json":
            return body
        return response.json()["error"] if response.status_code >= 400 else response.json()

    def get(self, path, expect=None, headers=None, **query):
        return self.send("get", path, expect, headers, data=query)

    def all(self, path, **query):
        return self.get(path, **query)["results"]

    def post(self, path, expect=None, key=None, method_="post", **body):
        headers = {"Idempotency-Key": key or str(uuid4())}
        return self.send(method_, path, expect, headers, data=body, content_type="application/json")

    def patch(self, path, expect=None, **body):
        return self.post(path, expect, method_="patch", **body)

    def delete(self, path, expect=None):
        return self.send("delete", path, expect)

    def upload(self, path, expect=None, key=None, **fields):
        return self.send("post", path, expect, {"Idempotency-Key": key or "1"}, data=fields)
