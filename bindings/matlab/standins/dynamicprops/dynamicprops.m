classdef dynamicprops < handle
    % DYNAMICPROPS  Stands in for Octave, which cannot add a property to an object, but lets a
    %   subclass declare one again. So it declares the one property that problem would add.

    properties
        N = 4
    end
end
