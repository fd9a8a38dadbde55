"""Modules for the scripts beside this folder."""
