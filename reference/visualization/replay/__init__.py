"""The replay of a run: one self-contained HTML file, built without matplotlib.

``page`` collects the data, and ``structure`` groups the vertices into nested boxes. In the browser,
``layout.js`` computes the positions, and ``route.js`` routes each edge around the other vertices.
"""
