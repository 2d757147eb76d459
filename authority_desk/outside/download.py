"""One request to Web NDL Authorities, which ends on time or when cancelled whatever the server does."""

import http.client
import ssl
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from concurrent.futures import Future, wait

from authority_desk.messages import Refusal
from authority_desk.progress import Cancelled
from authority_desk.version import __version__

SIZE_LIMIT = 4 << 20  # bytes; a record is a few thousand
_POLL = 0.02


class NotFound(Refusal):
    def __init__(self) -> None:
        super().__init__(
            "Web NDL Authorities has nothing at that address (HTTP 404). Check the ID, and the URL in the settings.",
            "Web NDL Authorities に該当するものがありません（HTTP 404）。ID と、設定の URL を確認してください。",
        )


def truncated() -> Refusal:
    return Refusal(
        "The reply from Web NDL Authorities was cut short. Try again.",
        "Web NDL Authorities からの応答が途中で切れました。もう一度お試しください。",
    )


def malformed() -> Refusal:
    return Refusal(
        "The reply is not in the form of Web NDL Authorities. Check the URL in the settings, and any proxy.",
        "応答が Web NDL Authorities の形式ではありません。設定の URL とプロキシを確認してください。",
    )


def _too_slow() -> Refusal:
    return Refusal(
        "Web NDL Authorities did not answer within the time limit. Try again later.",
        "制限時間内に Web NDL Authorities から応答がありませんでした。時間をおいてお試しください。",
    )


def _empty() -> Refusal:
    return Refusal(
        "Web NDL Authorities sent an empty reply. Try again later.",
        "Web NDL Authorities からの応答が空でした。時間をおいてお試しください。",
    )


def _refusal_for_status(status: int) -> Refusal:
    if status == 404:
        return NotFound()
    if status == 407:
        return Refusal(
            "The proxy asks for a user name and password (HTTP 407).",
            "プロキシの認証が必要です（HTTP 407）。",
        )
    if status == 429 or status >= 500:
        return Refusal(
            f"Web NDL Authorities is busy or out of service (HTTP {status}). Try again later.",
            f"Web NDL Authorities は混雑しているか停止しています（HTTP {status}）。時間をおいてお試しください。",
        )
    return Refusal(
        f"Web NDL Authorities refused the request (HTTP {status}).",
        f"Web NDL Authorities が要求を受け付けませんでした（HTTP {status}）。",
    )


def _refusal_for(error: Exception) -> Refusal:
    if isinstance(error, urllib.error.HTTPError):
        error.close()
        return _refusal_for_status(error.code)
    cause = error.reason if isinstance(error, urllib.error.URLError) else error
    if isinstance(cause, TimeoutError):
        return _too_slow()
    if isinstance(cause, http.client.RemoteDisconnected):
        return _empty()
    if isinstance(error, http.client.IncompleteRead | ConnectionResetError):
        return truncated()
    if isinstance(cause, ssl.SSLError):
        return Refusal(
            f"A secure connection to Web NDL Authorities could not be made: {cause}",
            f"Web NDL Authorities と安全な接続を確立できませんでした（{cause}）。",
        )
    if isinstance(error, http.client.HTTPException) and not isinstance(error, http.client.InvalidURL):
        return malformed()
    return Refusal(
        "Web NDL Authorities cannot be reached. Check the network, the proxy, and the URL in the settings.",
        "Web NDL Authorities に接続できません。ネットワーク、プロキシ、設定の URL を確認してください。",
    )


def _opener() -> urllib.request.OpenerDirector:
    """HTTP and HTTPS only, also after a redirect. Made for each request, so that it has the present proxies."""
    opener = urllib.request.OpenerDirector()
    proxies = {
        scheme: url for scheme, url in urllib.request.getproxies().items() if scheme in ("http", "https")
    }
    opener.add_handler(urllib.request.ProxyHandler(proxies))
    for handler in (
        urllib.request.HTTPHandler,
        urllib.request.HTTPSHandler,
        urllib.request.HTTPRedirectHandler,
        urllib.request.HTTPDefaultErrorHandler,
        urllib.request.HTTPErrorProcessor,
        urllib.request.UnknownHandler,
    ):
        opener.add_handler(handler())
    return opener


def _read(request: urllib.request.Request, timeout: float, abandoned: threading.Event) -> bytes:
    body = bytearray()
    try:
        with _opener().open(request, timeout=timeout) as reply:
            while not abandoned.is_set() and (chunk := reply.read1(1 << 16)):
                body += chunk
                if len(body) > SIZE_LIMIT:
                    raise Refusal(
                        f"The reply is larger than the limit of {SIZE_LIMIT >> 20} MiB.",
                        f"応答が上限の {SIZE_LIMIT >> 20} MiB を超えています。",
                    )
            if reply.length:
                raise truncated()
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise _refusal_for(error) from error
    if not body.strip():
        raise _empty()
    return bytes(body)


def download(
    url: str, accept: str, deadline: float, cancelled: Callable[[], bool], form: bytes | None = None
) -> bytes:
    """`deadline` is by `time.monotonic`; a `form` is posted. Looking up a host's name cannot be interrupted,
    so the request runs in a thread of its own, which once abandoned stops at its next data or time limit."""
    if cancelled():
        raise Cancelled
    request = urllib.request.Request(
        url, form, {"Accept": accept, "User-Agent": f"AuthorityDesk/{__version__}"}
    )
    result: Future[bytes] = Future()
    abandoned = threading.Event()

    def run() -> None:
        try:
            result.set_result(_read(request, max(deadline - time.monotonic(), _POLL), abandoned))
        except Exception as error:
            result.set_exception(error)

    threading.Thread(target=run, name="NDL look-up", daemon=True).start()
    try:
        while True:
            is_done = bool(wait([result], _POLL).done)
            if cancelled():
                raise Cancelled
            if is_done:
                return result.result()
            if time.monotonic() >= deadline:
                raise _too_slow()
    finally:
        abandoned.set()
