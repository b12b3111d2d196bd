"""What every route has in common: the access check and the security headers."""

from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase

from querybuilder.asking.visits import Visit, open_visit
from querybuilder.asking.workers import in_orm

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

Pending = Coroutine[Any, Any, HttpResponseBase]
View = Callable[[HttpRequest, Visit], Pending]
Route = Callable[[HttpRequest, str], Pending]


def secured(response: HttpResponseBase) -> HttpResponseBase:
    response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
    response.headers["Cache-Control"] = "private, no-cache"
    return response


def remember(response: HttpResponseBase, name: str, value: str, days: int) -> None:
    secure = settings.SESSION_COOKIE_SECURE
    response.set_cookie(name, value, days * 86400, secure=secure, httponly=True, samesite="Lax")


def login_or_missing(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        raise Http404
    return redirect_to_login(request.get_full_path())


def visiting(
    otherwise: Callable[[HttpRequest], HttpResponse] = login_or_missing,
) -> Callable[[View], Route]:
    """Passes a view the `Visit` for its URL's database. Without access, `otherwise` responds."""

    def decorate(view: View) -> Route:
        @wraps(view)
        async def route(request: HttpRequest, name: str) -> HttpResponseBase:
            user: Any = await request.auser()
            request.user = user
            address = request.META.get("REMOTE_ADDR", "")
            visit = await in_orm(open_visit, user, name, request.COOKIES, address)
            return secured(await view(request, visit) if visit else otherwise(request))

        return route

    return decorate
