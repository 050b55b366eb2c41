"""Writes the sample files beside it with the libraries of each format. The tests know their values."""

import datetime
import os

import h5py
import netCDF4
import numpy as np
import pandas as pd
import scipy.io
import xlwt

N = 120
A = np.arange(N) * 37 % 101 / 10
B = np.arange(N) * 53 % 97 / -4
CUBE = np.arange(240) * 37 % 101
GRID = np.arange(24 * 30).reshape(24, 30) * 41 % 211 / 2


def netcdf(name: str, units: str, calendar: str, start: float, step: float) -> None:
    """Two stations' packed values, of which the fifth is a fill value and the last 20 were never written."""
    with netCDF4.Dataset(name, "w") as file:
        for dimension, size in (("time", None), ("lat", 1), ("edges", 2)):
            file.createDimension(dimension, size)
        time = file.createVariable("time", "f8", ("time",), chunksizes=(N,))
        time.setncatts({"units": units, "calendar": calendar, "bounds": "time_bnds"})
        time[:] = start + step * np.arange(N)
        file.createVariable("time_bnds", "f8", ("time", "edges"), chunksizes=(N, 2))[:] = np.ones((N, 2))
        a = file.createVariable("a", "i2", ("time", "lat"), fill_value=-5, zlib=True, chunksizes=(N, 1))
        a.setncatts({"scale_factor": 0.1, "add_offset": -20.0})
        a[:] = np.ma.masked_array(A, np.arange(N) == 4)
        file.createVariable("b", "f4", ("time",), chunksizes=(N,))[:100] = B[:100]


def hdf() -> None:
    with h5py.File("plain.h5", "w") as file:
        file.create_dataset("run/a", data=A.astype(">f8"), compression="gzip", shuffle=True)
        file.create_dataset("run/b", (N,), "f4", chunks=(20,))[:100] = B[:100]
        file["run/loop"] = file["run"]
        file["elsewhere"] = h5py.ExternalLink("other.h5", "/a")
        file["timestamps"] = np.array([b"noon"] * N)
    with h5py.File("table.h5", "w", libver="latest") as file:
        file["rows"] = np.rec.fromarrays([A, (-4 * B).astype("u8")], names="a,b")
    with h5py.File("bomb.h5", "w") as file:
        file.create_dataset("a", (50_000_000,), "f8", chunks=(1_000_000,), compression="gzip")
    with h5py.File("deep.h5", "w", libver="latest") as file:
        file["g/" * 40 + "a"] = A
    with h5py.File("grid.mat", "w", userblock_size=512) as file:
        for name, kind, values in (("z", "double", GRID.T), ("note", "char", np.full((999, 1), 65, "u2"))):
            file.create_dataset(name, data=values, compression="gzip").attrs["MATLAB_class"] = np.bytes_(kind)
    with open("grid.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    with netCDF4.Dataset("grid.nc", "w") as file:
        for dimension, size in (("time", 1), ("lat", 24), ("lon", 30)):
            file.createDimension(dimension, size)
            file.createVariable(dimension, "f4", (dimension,))[:] = np.arange(size)
        z = file.createVariable("z", "u2", ("time", "lat", "lon"), zlib=True)
        z.scale_factor = 0.5
        z[0] = GRID


def workbook() -> None:
    book = xlwt.Workbook()
    book.dates_1904 = True
    book.add_sheet("cover").write(0, 0, "Flows")
    sheet = book.add_sheet("data")
    day, metres = xlwt.easyxf(num_format_str="d/m/yy"), xlwt.easyxf(num_format_str="0.00_m")
    for column, name in enumerate(("date", "a", "b")):
        sheet.write(0, column, name)
    for row in range(N):
        sheet.write(N - row, 0, datetime.date(2000, 1, 1) + datetime.timedelta(row), day)
        sheet.write(N - row, 1, A[row], metres)
        sheet.write(N - row, 2, B[row])
    book.save("old.xls")


def dates() -> None:
    for unit in ("Y", "M", "W", "h", "m", "5m", "ns"):
        step = np.timedelta64(10**9 if unit == "ns" else 1, unit)
        np.savez_compressed(f"dates-{unit}.npz", when=np.datetime64("2004-01-01", unit) + step * np.arange(N), a=A)
    days = np.datetime64("2004-01-01") + np.arange(N)
    np.savez_compressed("dates-text.npz", date=days.astype(str), a=A)
    days[7] = "NaT"
    np.savez_compressed("dates-NaT.npz", date=days, a=A)


def cube(version: int, form: str) -> None:
    """A packed grid with an empty cell, beside coordinates, names and weights."""
    with netCDF4.Dataset(f"cube-{version}.nc", "w", format=form) as file:
        for dimension, size in (("time", None), ("lat", 2), ("station", 3), ("letters", 3)):
            file.createDimension(dimension, size)
        time = file.createVariable("time", "f8", ("time",), chunksizes=(40,))
        time.setncatts({"units": "days since 2000-02-01", "calendar": "noleap"})
        time[:] = np.arange(40)
        file.createVariable("lat", "f4", ("lat",))[:] = [0.1, 0.2]
        file.createVariable("weights", "f8", ("lat",))[:] = [0.4, 0.6]
        names = np.array(["a", "bb", "ccc"], "S3").view("S1").reshape(3, 3)
        file.createVariable("name", "S1", ("station", "letters"))[:] = names
        file.createVariable("lead", "i1", ("time",), chunksizes=(40,))[:] = np.arange(40) * 7 % 11
        temp = file.createVariable("temp", "i2", ("time", "lat", "station"), chunksizes=(40, 2, 3))
        temp.setncatts({"scale_factor": 0.5, "coordinates": "lead name"})
        temp[:] = np.ma.masked_array(CUBE / 2, np.arange(240) % 6 == 0).reshape(40, 2, 3)


def old_dates() -> None:
    with netCDF4.Dataset("year-1500.nc", "w") as file:
        file.createDimension("time", N)
        time = file.createVariable("time", "f8", ("time",))
        time.units = "days since 1500-01-01"
        time[:] = np.arange(N)
        file.createVariable("a", "f8", ("time",))[:] = A
        signed = file.createVariable("signed", "u1", ("time",))
        signed[:] = (np.arange(N) - 60).astype("u1")
        signed.setncattr("_Unsigned", "false")


def layouts() -> None:
    """One array under each kind of chunk index that HDF5 1.10 has."""
    cells = CUBE.astype("u1").reshape(2, 3, 40)
    with h5py.File("layouts.h5", "w", libver="latest") as file:
        for name, most, chunks, options in (
            ("later", (2, 3, None), (1, 1, 1), {}),
            ("middle", (5, None, 60), (1, 2, 7), {"compression": "gzip"}),
            ("two", (None, 3, None), (1, 2, 7), {}),
            ("bounded", (4, 7, 90), (1, 2, 7), {"compression": "gzip", "shuffle": True}),
            ("paged", (2, 30, 200), (1, 1, 9), {}),
            ("lzf", (2, 3, None), (1, 2, 7), {"compression": "lzf"}),
            ("packed", (2, 3, 40), (1, 2, 7), {"scaleoffset": 0}),
        ):
            file.create_dataset(name, data=cells, maxshape=most, chunks=chunks, **options)
        sparse = file.create_dataset("sparse", cells.shape, "u1", maxshape=(2, 3, None), chunks=(1, 2, 7))
        sparse[..., 14:] = cells[..., 14:]
        early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        file.create_dataset("implicit", data=cells, maxshape=(2, 5, 50), chunks=(1, 2, 7), dcpl=early)


def other_tools() -> None:
    frame = pd.DataFrame({"a": A, "b": B}, pd.date_range("2004-01-01", periods=N))
    frame.to_hdf("pandas-fixed.h5", key="df", mode="w")
    frame[:2].to_hdf("pandas-table.h5", key="df", mode="w", format="table", index=False, complevel=9)
    scipy.io.savemat("eeglab.set", {"nbchan": 2.0, "srate": 128.0, "times": A, "data": "a.fdt"}, appendmat=False)


os.chdir(os.path.dirname(os.path.abspath(__file__)))
netcdf("julian-origin.nc", "hours since 1-1-1 00:00:0.0", "standard", 17_522_904, 24)
netcdf("noleap.nc", "days since 1850-01-01 12:00 +02:00", "noleap", 150 * 365, 1)
netcdf("360.nc", "days since 2000-01-01", "360_day", 0, 30)
hdf()
workbook()
dates()
cube(1, "NETCDF3_CLASSIC")
cube(2, "NETCDF3_64BIT_OFFSET")
cube(5, "NETCDF3_64BIT_DATA")
cube(4, "NETCDF4")
old_dates()
layouts()
other_tools()
