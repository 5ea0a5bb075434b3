function code = imaginary_unit()
    % IMAGINARY_UNIT  The one code of 1i.
    persistent unit
    if isempty(unit)
        mlock();
        unit = leaves('c', {'1i'});
    end
    code = unit;
end
