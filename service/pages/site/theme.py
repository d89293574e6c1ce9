"""Write /theme.css: the collection's own colour, with enough WCAG contrast on the light page and on the dark."""

import colorsys

from PIL import ImageColor

_LIGHT_GROUND, _DARK_GROUND = (0xEF, 0xEB, 0xE3), (0x26, 0x24, 0x21)  # --wash in site.css
_CONTRAST = 4.8
_Colour = tuple[int, ...]


def theme_css(colour: str) -> str:
    try:
        given = ImageColor.getrgb(colour.strip())[:3]
    except ValueError:
        return ""
    own = tuple(min(channel, 255) for channel in given)
    light, dark = _legible(own, _LIGHT_GROUND, -0.01), _legible(own, _DARK_GROUND, 0.01)
    return (
        f":root {{ --brand: {_hex(own)}; --deep: {_hex(light)}; --accent: {_hex(light)}; }}\n"
        f"@media (prefers-color-scheme: dark) {{ :root {{ --accent: {_hex(dark)}; }} }}\n"
    )


def contrast(one: _Colour, other: _Colour) -> float:
    """As WCAG 2 defines it."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _legible(colour: _Colour, ground: _Colour, step: float) -> _Colour:
    hue, lightness, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in colour))
    while contrast(colour, ground) < _CONTRAST:
        lightness = min(max(lightness + step, 0), 1)
        colour = tuple(round(255 * channel) for channel in colorsys.hls_to_rgb(hue, lightness, saturation))
    return colour


def _luminance(colour: _Colour) -> float:
    red, green, blue = (_linear(channel / 255) for channel in colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _linear(share: float) -> float:
    """An sRGB channel without its gamma."""
    if share <= 0.04045:
        return share / 12.92
    return float(((share + 0.055) / 1.055) ** 2.4)


def _hex(colour: _Colour) -> str:
    return "#" + bytes(colour).hex()
