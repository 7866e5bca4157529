/** The part of a Python client that is the same for every workflow. It needs Python 3.8 and no package. */
export const PYTHON_RUNTIME = String.raw`class WorkflowError(Exception):
    """A refused request, with its status, or an action that failed, without one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


@dataclasses.dataclass
class File:
    name: str
    content: bytes
    type: str = "application/octet-stream"

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> File:
        source = pathlib.Path(path)
        return cls(source.name, source.read_bytes(), mimetypes.guess_type(source.name)[0] or cls.type)


def _quoted(name: str) -> str:
    return name.replace('"', "%22").replace("\r", "%0D").replace("\n", "%0A")


def _files(value: Any) -> list[File]:
    return [part for part in (value if isinstance(value, list) else [value]) if isinstance(part, File)]


def _form(parts: dict[str, Any]) -> tuple[bytes, str]:
    boundary = uuid.uuid4().hex
    body = b""
    for name, value in [(name, part) for name, whole in parts.items() for part in _files(whole) or [whole]]:
        head = f'--{boundary}\r\nContent-Disposition: form-data; name="{_quoted(name)}"'
        if isinstance(value, File):
            head += f'; filename="{_quoted(value.name)}"\r\nContent-Type: {_quoted(value.type)}'
            content = value.content
        else:
            content = (value if isinstance(value, str) else json.dumps(value)).encode()
        body += head.encode() + b"\r\n\r\n" + content + b"\r\n"
    return body + f"--{boundary}--\r\n".encode(), f"multipart/form-data; boundary={boundary}"


class _Connection:
    def __init__(self, url: str, token: str, app: int = APP, timeout: float = 300) -> None:
        self._url, self._token, self._app, self._timeout = url.rstrip("/"), token, app, timeout

    def _call(self, method: str, path: str, query: dict[str, Any] | None = None, body: Any = None) -> Any:
        data, kind = None, "application/json"
        if body is not None:
            data, kind = _form(body) if path == "workflow/action" else (json.dumps(body).encode(), kind)
        address = f"{self._url}/api/v1/{path}?{urllib.parse.urlencode({**(query or {}), 'app': self._app})}"
        request = urllib.request.Request(address, data, {"Content-Type": kind}, method=method)
        request.add_unredirected_header(HEADER, self._token)
        try:
            with urllib.request.urlopen(request, timeout=self._timeout) as response:
                return json.load(response)["data"]
        except urllib.error.HTTPError as error:
            is_json = error.headers.get_content_type() == "application/json"
            reason = json.load(error).get("data") if is_json else error.reason
            raise WorkflowError(str(reason["data"] if isinstance(reason, dict) else reason), error.code) from None


class _Process:
    def __init__(self, connection: _Connection, id: str) -> None:
        self._connection, self.id = connection, id

    def _read(self, path: str) -> Any:
        return self._connection._call("GET", f"workflow/{path}", {"process_id": self.id})

    def state(self) -> State:
        return cast(State, self._read("process-info")["current_state"])

    def fields(self) -> Fields:
        return cast(Fields, {field["name"]: field["value"] for field in self._read("process-fields")})

    def history(self) -> list[dict[str, Any]]:
        return list(self._read("process-history"))

    def delete(self) -> None:
        self._connection._call("DELETE", "workflow/delete", {"id": self.id})

    def _act(self, action: str, message: str | None, fields: dict[str, Any]) -> State:
        given = {f"field.{name}": value for name, value in fields.items() if value is not None}
        body = {"process_id": self.id, "state_action": action, **({} if message is None else {"message": message})}
        if any(_files(value) for value in given.values()):
            worker = self._connection._call("POST", "workflow/action", body={**body, **given})
        else:
            worker = self._connection._call("POST", "workflow/short-action", body={**body, "fields": given})
        deadline = time.monotonic() + self._connection._timeout
        while time.monotonic() < deadline:
            info = self._connection._call("GET", "worker/info", {"id": worker})
            if info.get("success"):
                return cast(State, info["response"]["state_name"])
            if "success" in info:
                raise WorkflowError(info["response"]["error"])
            time.sleep(0.2)
        raise WorkflowError(f"The action is still running, as worker {worker}.")`;
