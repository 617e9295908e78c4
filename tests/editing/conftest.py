from app.conftest import app as app
