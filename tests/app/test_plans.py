import ezdxf
import pytest
from PIL import Image

import jostle

RECORDING = "# framerate: 1\n# id frame x/m y/m\n1 0 5 5\n2 0 5 9\n1 1 7 5\n2 1 7 9\n"


def test_a_dropped_plan_takes_the_chosen_roles_and_unit(app, tmp_path):
    drawing = ezdxf.new(units=5)
    for layer, size in (("walkablearea", 900), ("Desks", 100)):
        corners = [(0, 0), (size, 0), (size, size), (0, size)]
        drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    drawing.saveas(tmp_path / "office.dxf")
    app.drop(tmp_path / "office.dxf")
    app.press("Role of Desks", "obstacles", "Unit", "dm", "Import")
    assert max(app.sim.level.area) == (90, 90)
    assert len(app.sim.level.obstacles) == 1
    assert app.workspace.document.dirty


def test_a_picture_is_scaled_by_two_clicks_and_a_length(app, tmp_path):
    Image.new("RGB", (200, 100), "red").save(tmp_path / "plan.png")
    app.drop(tmp_path / "plan.png")
    app.press("This level")
    app.click((5, 5))
    app.click((15, 5))
    app.type("25")
    assert app.sim.level.background.width == pytest.approx(50, rel=0.01)
    app.key("Ctrl+Z")
    assert app.sim.level.background.width == 20


def test_an_imported_picture_starts_a_level_that_waits_to_be_drawn(app, tmp_path):
    Image.new("RGB", (200, 100), "white").save(tmp_path / "plan.png")
    app.playback.playing = True
    app.press("File", "Import a plan or picture…")
    app.type(str(tmp_path / "plan.png"))
    app.press("New level")
    assert app.sim.level.background.image.endswith("plan.png")
    assert not app.playback.playing


def test_ghosts_keep_time_and_can_be_the_start(app, tmp_path):
    (tmp_path / "run.txt").write_text(RECORDING)
    app.drop(tmp_path / "run.txt")
    app.press("Play")
    floor = app.colour_at((6.05, 5.05))
    app.playback.step(50)
    app.frames()
    assert app.colour_at((6.05, 5.05)) != floor
    app.press("File", "Remove the ghosts")
    assert app.colour_at((6.05, 5.05)) == floor
    app.drop(tmp_path / "run.txt")
    app.press("Start from them")
    assert app.sim.positions.tolist() == [[5, 5], [5, 9]]


def test_trajectories_are_written_until_a_reset(app, tmp_path):
    app.open("sealed-room")
    app.press("File", "Write trajectories…", "Format", "CSV", "Choose file…")
    app.type(str(tmp_path / "run"))
    app.frames(30)
    time = app.sim.time
    app.key("Ctrl+R")
    app.frames(60)
    assert jostle.read_recording(tmp_path / "run.csv").duration == pytest.approx(time, abs=0.08)
