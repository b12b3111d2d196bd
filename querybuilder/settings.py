"""Django settings, with safe defaults. docs/deployment.md explains each environment variable."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from nlicore import limits
from nlicore.manifests import manifests
from querybuilder import environment

PACKAGE = Path(__file__).resolve().parent
# The wheel carries templates, static files and packs inside the package; a checkout, beside it.
ASSETS = PACKAGE if (PACKAGE / "fixtures").is_dir() else PACKAGE.parent
PACKS = ASSETS / "fixtures" / "packs"

HOME = environment.home("QUERYBUILDER_HOME")
FILES = HOME / "files"
CACHE = HOME / "cache"

DEBUG = False
SECRET_KEY = environment.text("QUERYBUILDER_SECRET_KEY") or environment.stored_secret(
    HOME / "secret-key"
)
LOAD_DEMOS = bool(environment.number("QUERYBUILDER_DEMOS", 1))
QUERY_SECONDS = environment.number("QUERYBUILDER_QUERY_SECONDS", int(limits.QUERY_SECONDS), 1)
REVIEW_DAYS = environment.number("QUERYBUILDER_REVIEW_DAYS", 30)
UPLOAD_BYTES = environment.number("QUERYBUILDER_UPLOAD_MB", limits.FILE_BYTES // 2**20, 1) * 2**20
# Daphne closes a socket on a message larger than this. One between MESSAGE_BYTES (asking/limits.py)
# and this gets an error that the page can show.
SOCKET_DROP_BYTES = 256 * 2**10

PUBLIC_URL = environment.origin("QUERYBUILDER_URL")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += environment.text("QUERYBUILDER_HOSTS").replace(",", " ").split()
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
BEHIND_PROXY = PUBLIC_URL.startswith("https:")
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": HOME / "querybuilder.sqlite",
        "OPTIONS": {
            # Take the write lock at BEGIN, where a writer can wait for it. Upgrading from a read
            # lock would fail at once with "database is locked".
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA synchronous=NORMAL",
        },
    }
}
if environment.text("DATABASE_URL"):
    DATABASES["default"] = environment.postgresql("DATABASE_URL")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = environment.text("REDIS_URL")
CHANNEL_LAYERS: dict[str, Any] = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
if REDIS_URL:
    environment.require("channels_redis", "redis", "REDIS_URL")
    # An idle receive blocks for 5 s, which would hit redis-py's default time-out of 5 s.
    _redis = {"address": REDIS_URL, "socket_timeout": 30, "socket_connect_timeout": 2}
    CHANNEL_LAYERS["default"] = {
        "BACKEND": "channels_redis.core.RedisChannelLayer",
        "CONFIG": {"hosts": [_redis], "prefix": "querybuilder"},
    }

INSTALLED_APPS = [
    "querybuilder.knowledge",
    "querybuilder.asking",
    "querybuilder.apps.AdminSiteConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "servestatic",
    "django.contrib.staticfiles",
    "django_htmx",
    "axes",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "querybuilder.urls"
ASGI_APPLICATION = "querybuilder.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
SERVESTATIC_USE_FINDERS = True
# Choosing among a thousand tables, or saving a wide one, posts a field for each.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

LANGUAGE_CODE = "en"
LANGUAGES = [(code, each.native_name) for code, each in manifests().items()]
LOCALE_PATHS = [PACKAGE / "locale"]
TIME_ZONE = "UTC"

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AXES_FAILURE_LIMIT = environment.number("QUERYBUILDER_LOGIN_ATTEMPTS", 5, 1)
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_COOLOFF_MESSAGE = "Too many failed logins. Try again in 15 minutes."
# Lock the pair of name and address. By name alone anyone could lock out a colleague, and by address
# alone a whole office.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"level": "WARNING"}, "django.request": {"level": "ERROR"}},
}
