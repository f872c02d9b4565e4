def parameters(world):
    return {"code": "citynet-wv-access"}
