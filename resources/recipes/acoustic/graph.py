"""A small builder of ONNX graphs. Values are known by their names."""

from typing import Any

import numpy as np
import onnx
import onnx.helper
import onnx.numpy_helper
from numpy.typing import NDArray

OPSET = 17
IR_VERSION = 8
Shape = list[int | str]


class Graph:
    def __init__(self) -> None:
        self.nodes: list[Any] = []
        self.inputs: dict[str, Any] = {}
        self.outputs: list[Any] = []
        self.constants: dict[str, Any] = {}

    def input(self, name: str, shape: Shape, kind: int = onnx.TensorProto.FLOAT) -> str:
        self.inputs.setdefault(name, onnx.helper.make_tensor_value_info(name, kind, shape))
        return name

    def output(self, name: str, value: str, shape: Shape) -> None:
        self.nodes.append(onnx.helper.make_node("Identity", [value], [name]))
        self.outputs.append(onnx.helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, shape))

    def constant(self, array: NDArray[Any], name: str = "") -> str:
        name = name or f"c{len(self.constants)}"
        self.constants[name] = onnx.numpy_helper.from_array(array, name)
        return name

    def ints(self, *values: int) -> str:
        return self.constant(np.array(values, np.int64))

    def op(self, kind: str, *inputs: str | float, **attributes: Any) -> str:
        return self.ops(1, kind, *inputs, **attributes)[0]

    def ops(self, count: int, kind: str, *inputs: str | float, **attributes: Any) -> list[str]:
        """Adds a node with `count` outputs. A number among the inputs becomes a constant."""
        names = [
            value if isinstance(value, str) else self.constant(np.array(value, np.float32))
            for value in inputs
        ]
        outputs = [f"v{len(self.nodes)}.{index}" for index in range(count)]
        self.nodes.append(onnx.helper.make_node(kind, names, outputs, **attributes))
        return outputs

    def rows(self, matrix: str, start: int, end: int | None) -> str:
        return self.op(
            "Slice",
            matrix,
            self.ints(start),
            self.ints(2**62 if end is None else end),
            self.ints(0),
        )

    def pad_rows(self, matrix: str, before: int, after: int, *filling: str) -> str:
        return self.op("Pad", matrix, self.ints(before, 0, after, 0), *filling)

    def model(self, metadata: dict[str, str]) -> Any:
        outputs, constants = self.outputs, list(self.constants.values())
        graph = onnx.helper.make_graph(
            self.nodes, "earmark", list(self.inputs.values()), outputs, constants
        )
        model = onnx.helper.make_model(
            graph, opset_imports=[onnx.helper.make_opsetid("", OPSET)], ir_version=IR_VERSION
        )
        onnx.helper.set_model_props(model, metadata)
        return model
