from rhythmapp.middleware import Handler


def health_middleware(get_response: Handler) -> Handler:
    return get_response
