"""Working JupyterLab from a test."""


def command(page, name, arguments=None):
    page.evaluate(
        "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args) }",
        [name, arguments or {}],
    )


def run_all(page, name):
    page.wait_for_function(
        """name => {
            const context = window.jupyterapp?.shell.currentWidget?.context;
            const kernel = context?.sessionContext.session?.kernel;
            const isReady = kernel?.connectionStatus === 'connected' && kernel.status === 'idle';
            return isReady && context.path === name;
        }""",
        arg=name,
    )
    command(page, "notebook:run-all-cells")
    return page.locator(f'[id="{page.evaluate("window.jupyterapp.shell.currentWidget.id")}"]')
