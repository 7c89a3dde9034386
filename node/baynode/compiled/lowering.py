"""The machine-code forms of `primitives`."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils, config
from numba.extending import lower_builtin, type_callable

from baynode.compiled import primitives
from baynode.compiled.struct import dtype_of

Lowering = Callable[[Any, Any, Any, Any], Any]

_WORD = ir.IntType(64)
_registered: set[object] = set()


def _call_step(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    code, state, shared = arguments
    step = ir.FunctionType(ir.VoidType(), [_WORD, shared.type])
    builder.call(builder.inttoptr(code, step.as_pointer()), [state, shared])
    return context.get_dummy_value()


def _struct_at(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.inttoptr(arguments[0], context.get_value_type(signature.return_type))


def _fence(ordering: str) -> Lowering:
    def lower(context: Any, builder: Any, _signature: Any, _arguments: Any) -> Any:
        builder.fence(ordering)
        return context.get_dummy_value()

    return lower


def _pointer(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    (kind,), (value,) = signature.args, arguments
    if isinstance(kind, types.Array):
        value = context.make_array(kind)(context, builder, value).data
    return builder.ptrtoint(value, _WORD)


def _octet(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    frame = context.make_array(signature.args[0])(context, builder, arguments[0])
    at = context.cast(builder, arguments[1], signature.args[1], types.int64)
    if config.BOUNDSCHECK:
        cgutils.do_boundscheck(context, builder, at, frame.nitems)
    return builder.zext(builder.load(builder.gep(frame.data, [at])), _WORD)


def _copy_octets(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    target, at, source, length = arguments
    target = context.make_array(signature.args[0])(context, builder, target)
    source = context.make_array(signature.args[2])(context, builder, source)
    if config.BOUNDSCHECK:
        for array, stop in ((target, builder.add(at, length)), (source, length)):
            cgutils.do_boundscheck(context, builder, stop, builder.add(array.nitems, _WORD(1)))
    cgutils.raw_memcpy(builder, builder.gep(target.data, [at]), source.data, length, 1)
    return context.get_dummy_value()


def _copy_memory(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    target, source = (builder.inttoptr(address, cgutils.voidptr_t) for address in arguments[:2])
    cgutils.raw_memmove(builder, target, source, arguments[2], 1)
    return context.get_dummy_value()


def _float32_from_bits(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    single = builder.bitcast(builder.trunc(arguments[0], ir.IntType(32)), ir.FloatType())
    return builder.fpext(single, ir.DoubleType())


def _float32_to_bits(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    return builder.zext(builder.bitcast(builder.fptrunc(arguments[0], ir.FloatType()), ir.IntType(32)), _WORD)


def _c_call(name: str, result_bits: int) -> Lowering:
    # Calling by name keeps the code cacheable, which a ctypes pointer would not.
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        words = [context.cast(builder, *pair, types.int64) for pair in zip(arguments, signature.args, strict=True)]
        shape = ir.FunctionType(ir.IntType(result_bits), [_WORD] * len(words))
        result = builder.sext(builder.call(cgutils.get_or_insert_function(builder.module, shape, name), words), _WORD)
        locator = ir.FunctionType(ir.IntType(32).as_pointer(), [])
        errno = builder.call(cgutils.get_or_insert_function(builder.module, locator, "__errno_location"), [])
        failure = builder.neg(builder.sext(builder.load(errno), _WORD))
        return builder.select(builder.icmp_signed("==", result, _WORD(-1)), failure, result)

    return lower


def _define(function: Callable[..., Any], result: Any, lowering: Lowering) -> None:
    if function in _registered:
        return
    _registered.add(function)

    def typer(a: Any = None, b: Any = None, c: Any = None, d: Any = None, e: Any = None) -> Any:
        return result

    type_callable(function)(lambda _context: typer)
    lower_builtin(function, types.VarArg(types.Any))(lowering)


def register() -> None:
    _define(primitives.call_step, types.none, _call_step)
    _define(primitives.release, types.none, _fence("release"))
    _define(primitives.acquire, types.none, _fence("acquire"))
    _define(primitives.pointer, types.int64, _pointer)
    _define(primitives.octet, types.int64, _octet)
    _define(primitives.copy_octets, types.none, _copy_octets)
    _define(primitives.copy_memory, types.none, _copy_memory)
    _define(primitives.float32_from_bits, types.float64, _float32_from_bits)
    _define(primitives.float32_to_bits, types.int64, _float32_to_bits)
    for function, struct in primitives.struct_views.items():
        _define(function, from_dtype(dtype_of(struct)), _struct_at)
    for function, (name, result_bits) in primitives.c_functions.items():
        _define(function, types.int64, _c_call(name, result_bits))
