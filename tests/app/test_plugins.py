import jostle


def test_a_faulty_force_pauses_is_muted_and_lets_the_run_go_on(app, plugin):
    jostle.load_plugin(plugin("def gust(people):\n    return [1 / (people.time < 0.05), 0]"))
    app.open("dead-ahead")
    app.playback.playing = True
    app.frames(20)
    assert not app.playback.playing and app.sim.steps == 5
    assert "forces.py, line 4: ZeroDivisionError" in app.message
    app.key("Space")
    app.frames(5)
    assert app.sim.steps > 5 and not app.sim.forces()["gust"].any()
